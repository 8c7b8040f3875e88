% Asks for a number until the guess is right.
const secret := Rand.Int (1, 100)
var guess : int

procedure hint (value : int)
    if value < secret then
        put "\"Higher\",\tplease" ..
    elsif value > secret then
        put "Lower (and never above 10\^2)"
    end if
end hint

loop
    get guess
    exit when guess = secret
    hint (guess)
end loop
put '^G', "That's it!"
