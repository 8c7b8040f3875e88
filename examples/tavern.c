#pragma strict_types
#include "/sys/room.h"

#define BOLD(text) ("\e[1m" + (text) + "\e[0m")

inherit ROOM_DIR "base";

private mapping menu = ([ "ale": 3, "stew": 7 ]);

/* Greets whoever comes in. */
public void greet(object guest, int brief)
{
    string *dishes = sort_array(m_indices(menu), #'>);

    if (brief || guest->query_name()[0] == '*')
        return;
    tell_object(guest, "You ent" "\101r the caf\u00e9.\n");
    foreach (string dish : dishes)
        write(sprintf("%-8s %3d\n", BOLD(dish), menu[dish]));
    binary_message(b"\xff\xf9");
}
