# Writes reference/: a page for each header, and their index.
# SPDX-License-Identifier: GPL-3.0-or-later
#
# An entry is a place in a header. A header that is read several times adds to the same entries.

function open_page(text) {
  if (header in opening) return
  opening[header] = text
  included_by[header] = top_header
  library_of[header] = library
  page_header[++pages] = header
}

function open_entry(key, text) {
  if (key in text_of) return
  text_of[key] = text
  entry[header, ++entries[header]] = key
}

function add_text(key, text) {
  open_entry(key, text)
  end_macros()
}

function listed(list, word) {
  return list (list == "" ? "" : ", ") word
}

# The name, wherever a comment has it, will lead to this entry.
function add_target(name, key) {
  page_of[name] = header
  entry_of[name] = key
}

function add_declaration(name, code, is_symbol, text,    rest) {
  open_entry(place, text)
  end_macros()
  if (precision() != "") {
    names_in[place, precision()] = listed(names_in[place, precision()], "`" name "`")
    return
  }
  names_of[place] = listed(names_of[place], name)
  code_of[place] = code_of[place] (is_symbol ? wrapped(code) : aligned(code)) "\n"
  has_calls[header] += is_symbol
  add_target(name, place)
  for (rest = flat(code); match(rest, /[A-Z][A-Z_0-9]* =/); rest = substr(rest, RSTART + RLENGTH))
    add_target(substr(rest, RSTART, RLENGTH - 2), place)
}

# Macros that follow one another share an entry, and the comment above the first.
function add_macro(name, code, text) {
  if (precision() != "") return
  if (macros == "" || text != "") open_entry(macros = place, text)
  if (++macro_count[macros] <= 3) names_of[macros] = listed(names_of[macros], name)
  if (macro_count[macros] == 4) names_of[macros] = names_of[macros] " and others"
  code_of[macros] = code_of[macros] code "\n"
  add_target(name, macros)
}

function end_macros() {
  macros = ""
}

function blanks(count) {
  return sprintf("%" count "s", "")
}

function wrapped(code,    part, count, i, done, line) {
  count = split(code, part, /, /)
  line = part[1]
  for (i = 2; i <= count; i++)
    if (length(line part[i]) <= 97) line = line ", " part[i]
    else {
      done = done line ",\n"
      line = blanks(index(code, "(")) part[i]
    }
  return done line
}

# Expanding a macro has moved the comments beside a struct's members.
function aligned(code,    line, count, i, width, result) {
  count = split(code, line, "\n")
  for (i = 1; i <= count; i++)
    if (match(line[i], /; +\/\*/) && RSTART > width) width = RSTART
  for (i = 1; i <= count; i++) {
    if (match(line[i], /; +\/\*/))
      line[i] = substr(line[i], 1, RSTART) blanks(width - RSTART + 1) substr(line[i], RSTART + RLENGTH - 2)
    result = result (i > 1 ? "\n" : "") line[i]
  }
  return result
}

function page_name(file) {
  gsub(/.*\/|\.h$/, "", file)
  return file ".md"
}

function anchor(key,    text) {
  text = tolower(names_of[key])
  gsub(/,/, "", text)
  gsub(/ /, "-", text)
  return "#" text
}

# A comment without its marks, and without what only a reader of the header needs.
function bare(text) {
  gsub(/^ *\/\* *(---- )?|[ \n]*\*\/$/, "", text)
  gsub(/\n \* ?/, "\n", text)
  sub(/\nSPDX[^\n]*/, "", text)
  sub(/[ \n]Include[ \n]<[a-z_0-9.]*>,[ \n]not[ \n]this[ \n]file\./, "", text)
  sub(/\n\nNFFT3_[A-Z]*\([a-z]*\) stands for[^\n]*(\n[^\n]+)*/, "", text)
  return text
}

# A line of prose in Markdown, with links to the calls, types and headers that it names.
function prose(text, key,    result, word, file) {
  gsub(/\*/, "\\*", text)
  gsub(/\]\(/, "]\\(", text)
  while (match(text, /<?[A-Za-z_0-9\/]+(\.h)?/)) {
    result = result substr(text, 1, RSTART - 1)
    word = substr(text, RSTART, RLENGTH)
    text = substr(text, RSTART + RLENGTH)
    file = (word in opening) ? word : "nfft3/" word
    if (word ~ /^[<_]/) word = "\\" word
    else if ((file in entries) && entries[file]) word = "[" word "](" page_name(file) ")"
    else if (word ~ /_/ && (word in entry_of) && entry_of[word] != key)
      word = "[" word "](" (page_of[word] == this_page ? "" : page_name(page_of[word])) \
        anchor(entry_of[word]) ")"
    result = result word
  }
  return result text
}

# Indented lines are formulas or tables, and stay as they are.
function markdown(text, key,    line, count, i, result, kind, before, gap) {
  count = split(text, line, "\n")
  for (i = 1; i <= count; i++) {
    kind = line[i] == "" ? "" : line[i] ~ /^ / ? "formula" : "prose"
    if (kind == "prose" && line[i] ~ /^([-+>=]|[0-9]+[.)] )/) gap = " " # or it would begin a list
    else gap = "\n"
    if (kind != "")
      result = result (kind != before ? "\n\n" : gap) (kind == "prose" ? prose(line[i], key) : "  " line[i])
    before = kind
  }
  return result
}

function title_of(text) {
  sub(/([.:]([ \n]|$)|[ \n]\().*/, "", text)
  gsub(/\n/, " ", text)
  return text
}

# The title is left out of the text if it is a whole sentence.
function titled(marks, text,    title, rest) {
  title = title_of(text)
  rest = substr(text, length(title) + 1)
  return marks " " title markdown(sub(/^\. ?/, "", rest) ? rest : text)
}

function contents(file,    i, key, result, count) {
  for (i = 1; i <= entries[file]; i++)
    if (((key = entry[file, i]) in names_of) && !(key in macro_count)) {
      if (count) result = result (count % 3 ? " | " : " |\n")
      result = result "[" names_of[key] "](" anchor(key) ")"
      count++
    }
  return result
}

function write_entry(key, file,    others) {
  if (!(key in names_of)) {
    print (text_of[key] ~ /^\/\* ----/ ? "\n" titled("##", bare(text_of[key])) \
      : "\n---" markdown(bare(text_of[key]))) >file
    return
  }
  if ((key, "f") in names_in) others = "\n\nIn `float`: " names_in[key, "f"] "."
  if ((key, "l") in names_in) others = others " In `long double`: " names_in[key, "l"] "."
  print "\n### " names_of[key] "\n\n```c\n" code_of[key] "```" markdown(bare(text_of[key]), key) others >file
}

function write_page(source,    file, i) {
  this_page = source
  file = output "/reference/" page_name(source)
  print "<!-- Made from include/" source " by `make reference`: do not edit. -->" >file
  print titled("#", bare(opening[source])) >file
  print "\nInclude `<" included_by[source] ">`, and link with `-l" library_of[source] \
    (library_of[source] == "nfft3" ? "" : " -lnfft3") "`. [The index](README.md) has the other pages.\n" >file
  print contents(source) >file
  for (i = 1; i <= entries[source]; i++) write_entry(entry[source, i], file)
  close(file)
}

function write_pages(    file, line, with_calls, i, source) {
  file = output "/reference/README.md"
  print "<!-- Made from the headers and build-aux/reference/index.md by `make reference`: do not edit. -->" >file
  while ((getline line <introduction) > 0) print line >file
  for (with_calls = 1; with_calls >= 0; with_calls--)
    for (i = 1; i <= pages; i++) {
      source = page_header[i]
      if (!entries[source] || (has_calls[source] > 0) != with_calls) continue
      write_page(source)
      print "| [" title_of(bare(opening[source])) "](" page_name(source) ") | `" source "` | `-l" \
        library_of[source] "` |" >file
    }
}
