type cell = char; procedure show; begin write(1) end;
//   ^ definition.type
//                          ^ definition.function
//                                      ^ reference.call
