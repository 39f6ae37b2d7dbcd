//! One manual page for the program and all its commands.

use std::io::{self, Write};

use clap::Command;
use clap_mangen::Man;

pub fn write(program: Command, out: &mut dyn Write) -> io::Result<()> {
    let mut program = program.disable_help_subcommand(true);
    program.build();
    let page = Man::new(program.clone());
    page.render_title(out)?;
    page.render_name_section(out)?;
    page.render_synopsis_section(out)?;
    page.render_options_section(out)?;
    write_commands(&program, out)?;
    writeln!(out, ".SH EXIT STATUS")?;
    for (code, meaning) in super::EXIT_CODES.lines().skip(1).filter_map(|line| line.trim().split_once("  ")) {
        writeln!(out, ".TP\n{code}\n{}", meaning.replace('-', "\\-"))?;
    }
    Ok(())
}

fn write_commands(parent: &Command, out: &mut dyn Write) -> io::Result<()> {
    for command in parent.get_subcommands() {
        if command.has_subcommands() {
            write_commands(command, out)?;
            continue;
        }
        let page = Man::new(command.clone());
        let mut sections = Vec::new();
        page.render_synopsis_section(&mut sections)?;
        page.render_description_section(&mut sections)?;
        page.render_options_section(&mut sections)?;
        let name = command.get_bin_name().and_then(|name| name.split_once(' ')).map_or("", |(_, name)| name);
        writeln!(out, ".SH \"{}\"", name.to_uppercase())?;
        for line in String::from_utf8_lossy(&sections).lines() {
            writeln!(out, "{}", if line.starts_with(".SH") { ".PP" } else { line })?;
        }
    }
    Ok(())
}
