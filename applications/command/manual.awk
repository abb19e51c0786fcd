# Fills in nfft3.1.in, with a section for each command from its --help.
# SPDX-License-Identifier: GPL-3.0-or-later
#
# The variables are version, docdir, and program, which is empty if it cannot be run.

function roff(text) {
  gsub(/\\/, "\\e", text)
  gsub(/-/, "\\-", text)
  return text ~ /^[.']/ ? "\\&" text : text
}

function describe(name,    help, line, part, gap) {
  print ".SS \"nfft3 " name "\""
  help = program " " name " --help"
  while ((help | getline line) > 0) {
    if (sub(/^usage: /, "", line)) {
      print ".B " roff(line) "\n.PP"
    } else if (line == "options:" || line == "example:") {
      part = line
      if (part == "example:") print ".PP\nExample:\n.IP\n.EX"
    } else if (part == "options:" && line ~ /^  -/) {
      gap = index(substr(line, 3), "  ")
      print ".TP\n.B " roff(gap ? substr(line, 3, gap - 1) : substr(line, 3))
      if (gap && sub(/^ +/, "", line) && (line = substr(line, gap)) && sub(/^ +/, "", line) && line != "")
        print roff(line)
    } else if (line != "") {
      sub(part == "options:" ? "^ +" : part ? "^  " : "^$", "", line)
      print roff(line)
    }
  }
  if (close(help) || part != "example:") exit 1
  print ".EE"
}

$0 == "@commands@" && program != "" {
  print ".SH COMMANDS"
  while (((program " --help") | getline line) > 0) {
    if (line == "" || line == "commands:") {
      listing = line != ""
    } else if (listing) {
      name = substr(line, 3, 13)
      sub(/ +$/, "", name)
      describe(name)
    }
  }
  if (name == "") exit 1
}

$0 != "@commands@" {
  sub(/@version@/, version)
  sub(/@docdir@/, docdir)
  print
}
