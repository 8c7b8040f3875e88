use std::io;

use clap::CommandFactory;
use clap_mangen::Man;

use crate::args::Arguments;

/// One page, with a section for each command.
pub fn man_page() -> io::Result<Vec<u8>> {
    let mut command = Arguments::command().disable_help_subcommand(true);
    command.build();
    let (mut page, man) = (Vec::new(), Man::new(command.clone()));
    man.render_title(&mut page)?;
    man.render_name_section(&mut page)?;
    man.render_synopsis_section(&mut page)?;
    for subcommand in command.get_subcommands() {
        let (man, mut sections) = (Man::new(subcommand.clone()), Vec::new());
        man.render_description_section(&mut sections)?;
        man.render_synopsis_section(&mut sections)?;
        man.render_options_section(&mut sections)?;
        let body = String::from_utf8_lossy(&sections);
        let body = body.lines().map(|line| if line.starts_with(".SH") { ".PP" } else { line });
        page.extend(format!(".SH \"UNQUOTE {}\"\n", subcommand.get_name().to_uppercase()).bytes());
        body.for_each(|line| page.extend(line.bytes().chain([b'\n'])));
    }
    man.render_extra_section(&mut page)?;
    Ok(page)
}
