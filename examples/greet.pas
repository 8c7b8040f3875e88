program greet(input, output);
{ Greets each name that is typed. }
const
  tab = #9;
var
  names: list of string;
  name: string[40];

procedure welcome(who: string);
begin
  writeln('It''s good to see you,', tab, who, " and ""friends""")
end;

begin
  new(names);
  while not eof do
  begin
    readln(name);
    insert(name, names);
    if name[1] <> '.' then
      welcome(name)
  end
end.
