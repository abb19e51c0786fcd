# usage: awk -v folder=FOLDER -f calls.awk HEADER... calls.txt
# Writes a function file into FOLDER for each call and flag that calls.txt describes.
# SPDX-License-Identifier: GPL-3.0-or-later

function for_module(text, module,    direct) {
  direct = module
  sub(/^nf/, "nd", direct)
  gsub(/nd@t/, direct, text)
  gsub(/@\(/, "\001", text) # an anonymous function
  gsub(/@/, module, text)
  gsub(/\001/, "@(", text)
  return text
}

function write_call(module,    own, name, inputs, count, list, file) {
  own = for_module(signature, module)
  name = inputs = own
  sub(/^.*= /, "", name)
  sub(/\(.*/, "", name)
  gsub(/^.*\(|(, )?(varargin)?\)$/, "", inputs)
  count = split(inputs, list, ", ")
  file = folder "/" name ".m"
  printf "function %s\n%%%s %s\n", own, toupper(name), for_module(help, module) >file
  printf "%%   %s\n%%\n%%   See also nfft3.%s.\n", own, module >file
  if (count)
    printf "  nfft3.internal.needs(nargin, %d, '%s');\n", count, name >file
  if (list[1] == "plan")
    printf "  h = nfft3.internal.numbered('find', plan, '%s');\n", module >file
  printf "%send\n", for_module(body, module) >file
  close(file)
}

function write_calls(    i, list, count) {
  count = split(modules, list, " ")
  for (i = 1; i <= count; i++)
    write_call(list[i])
  modules = body = ""
}

function write_flag(name,    file) {
  if (!(name in value)) {
    print "calls.awk: no header defines " name >"/dev/stderr"
    exit 1
  }
  file = folder "/" name ".m"
  printf "function flag = %s()\n%%%s A flag of NFFT 3.5's calls.\n  flag = %d;\nend\n", \
    name, name, value[name] >file
  close(file)
}

FILENAME ~ /\.h$/ {
  if ($1 == "#define" && $3 == "(1U" && $4 == "<<")
    value[$2] = 2 ^ ($5 + 0)
  next
}
/^#/ { next }
$1 == "flag" { value[$2] = $3; write_flag($2); next }
$1 == "flags" { for (field = 2; field <= NF; field++) write_flag($field); next }
/^$/ { write_calls(); next }
/^  % / { help = substr($0, 5); next }
/^  / { body = body $0 "\n"; next }
{
  modules = substr($0, 1, index($0, ":") - 1)
  signature = substr($0, index($0, ":") + 2)
}
END { write_calls() }
