# Reads the headers, and hands each declaration to declarations.awk and pages.awk.
# SPDX-License-Identifier: GPL-3.0-or-later
#
# It expands the headers' own macros itself, since compilers differ in how they keep comments and
# layout. No macro is defined beforehand, and no system header is read. It follows #ifdef and
# #ifndef, and refuses any other conditional.
#
# A declaration's comment stands directly above it, or beside it. Any other comment is text of the
# page: the first, with the licence, opens it, and one that begins with ---- opens a section.

function complain(message) {
  print "include/" place ": " message | "cat >&2"
  failed = 1
}

function trim(text) {
  gsub(/^[ \n]+|[ \n]+$/, "", text)
  return text
}

# The code on one line, without its comments.
function flat(text,    code, start, end) {
  while ((start = index(text, "/*"))) {
    code = code substr(text, 1, start - 1) " "
    text = substr(text, start + 2)
    if (!(end = index(text, "*/"))) return ""
    text = substr(text, end + 2)
  }
  code = code text
  gsub(/[ \n]+/, " ", code)
  gsub(/\( /, "(", code)
  return trim(code)
}

# A macro that only serves to write the headers.
function is_private(name) {
  return name ~ /^NFFT3_/ && name !~ /^NFFT3_VERSION/
}

function substituted(macro, arguments,    formal, actual, count, i, text, word, result) {
  count = split(parameters[macro], formal, /, */)
  split(arguments, actual, /, */)
  for (text = body[macro]; match(text, /[A-Za-z_0-9]+/); text = substr(text, RSTART + RLENGTH)) {
    word = substr(text, RSTART, RLENGTH)
    for (i = 1; i <= count && word != formal[i]; i++) continue
    result = result substr(text, 1, RSTART - 1) (i <= count ? actual[i] : word)
  }
  result = result text
  gsub(/##/, "", result)
  return result
}

function expanded(text,    result, word, end) {
  while (match(text, /\/\*|[A-Za-z_0-9]+/)) {
    result = result substr(text, 1, RSTART - 1)
    word = substr(text, RSTART, RLENGTH)
    text = substr(text, RSTART + RLENGTH)
    if (word == "/*") {
      end = index(text, "*/") + 1
      result = result word substr(text, 1, end)
      text = substr(text, end + 1)
    } else if (!(word in body) || !(is_private(word) || word == "MACRO_MV_PLAN"))
      result = result word
    else if (parameters[word] == "")
      text = body[word] == "" ? substr(text, 2) : body[word] text
    else if (match(text, /^\([^()]*\)/))
      text = substituted_call(word, text, RLENGTH)
    else
      complain("cannot expand " word)
  }
  return result text
}

function substituted_call(macro, text, end) {
  return substituted(macro, substr(text, 2, end - 2)) substr(text, end + 1)
}

function name_of(code) {
  if (code ~ /[}];$/) sub(/ [{].*/, "", code)
  else {
    sub(/[{].*[}]/, "", code)
    if (code ~ /^[^(]*\(\*/) sub(/^[^(]*\(\*/, "", code)
    sub(/[()[;].*/, "", code)
    sub(/.*[ *]/, "", code)
  }
  return code
}

# "f" or "l" while a header is read for float or long double.
function precision(    real) {
  real = ("NFFT3_REAL" in body) ? body["NFFT3_REAL"] : ""
  return real == "float" ? "f" : real == "long double" ? "l" : ""
}

# A comment that belongs to no declaration is text of the page.
function release_comment() {
  if (comment != "") add_text(comment_place, comment)
  comment = ""
}

function declare(text,    code, name, is_symbol) {
  text = expanded(text)
  code = flat(text)
  name = name_of(code)
  is_symbol = code !~ /^typedef / && code !~ /[}];$/ && code !~ /^struct [A-Za-z_0-9]*;$/
  if (is_symbol && comment == "" && match(text, /; *\/\*/)) comment = substr(text, RSTART + 1)
  if (is_symbol && comment !~ /[A-Za-z]/ && precision() == "")
    complain(name " has no comment of its own")
  list_declaration(code, is_symbol)
  add_declaration(name, is_symbol ? code : text, is_symbol, comment)
  comment = ""
}

function define(text,    name, rest) {
  match(text, /^#define [A-Za-z_0-9]+/)
  name = substr(text, 9, RLENGTH - 8)
  rest = substr(text, RLENGTH + 1)
  parameters[name] = match(rest, /^\([^)]*\)/) ? substr(rest, 2, RLENGTH - 2) : ""
  if (parameters[name] != "") rest = substr(rest, RLENGTH + 1)
  gsub(/ *\\\n/, "\n", rest)
  body[name] = trim(rest)
  if (is_private(name)) return
  if (parameters[name] == "") list_constant(name, flat(rest))
  add_macro(name, text, comment)
  comment = ""
}

# `skipped` counts the conditionals that are open within a branch that is not taken.
function directive(text, file,    word, folder) {
  split(text, word, /[ "]+/)
  if (word[1] == "#endif") skipped -= skipped > 0
  else if (word[1] == "#elif" && skipped < 2) complain("cannot follow #elif")
  else if (word[1] == "#else") skipped = skipped > 1 ? skipped : !skipped
  else if (skipped) skipped += word[1] ~ /^#if/
  else if (word[1] == "#ifdef") skipped = !(word[2] in body)
  else if (word[1] == "#ifndef") skipped = (word[2] in body)
  else if (word[1] == "#define") define(text)
  else if (word[1] == "#undef") delete body[word[2]]
  else if (word[1] != "#include") complain("cannot follow " word[1])
  else if (word[2] !~ /^</) {
    release_comment()
    folder = file
    sub(/[^\/]*$/, "", folder)
    folder = folder word[2]
    sub(/[^\/]*\/\.\.\//, "", folder)
    read_header(folder)
  }
}

function is_whole(text,    code) {
  if (text ~ /^#/) return text !~ /\\$/
  if (text ~ /^\/\*/) return index(text, "*/")
  code = flat(text)
  return code ~ /;$/ && gsub(/[{]/, "", code) == gsub(/[}]/, "", code)
}

function read_header(file,    path, line, number, text) {
  path = include_folder "/" file
  while ((getline line <path) > 0) {
    header = file
    place = file ":" ++number
    if (sub(/ *\/\* (NOLINT|clang-format).*/, "", line) && line == "") continue
    if (line ~ /^#/ && text != "") directive(line, file)
    else if (text == "" && line == "") {
      release_comment()
      end_macros()
    } else if (line ~ /^#/ || text ~ /^#/ || !skipped) {
      text = text == "" ? trim(line) : text "\n" line
      if (!is_whole(text)) continue
      if (text ~ /^#/) directive(text, file)
      else if (text !~ /^\/\*/) declare(text)
      else if (text ~ /SPDX-License/) open_page(text)
      else {
        release_comment()
        comment = text
        comment_place = place
        if (text ~ /^\/\* ----/) release_comment()
      }
      text = ""
    }
  }
  if (!number || text != "") complain("cannot read " file " to its end")
  release_comment()
  close(path)
  end_macros()
}

{
  top_header = $1
  library = $2
  read_header(top_header)
}

END {
  if (!failed) write_pages()
  exit failed
}
