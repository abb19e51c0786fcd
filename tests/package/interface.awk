# Turns readelf --debug-dump=info into a line for each exported symbol, struct member and enumerator.
# SPDX-License-Identifier: GPL-3.0-or-later
#
# A symbol S is known by a typedef symbol_S of its type. Types are written by their layout: i4, u8 and
# f16 have that many bytes, * is a pointer, and a struct or enum of ours goes by its name.

function value(    text) {
  text = $0
  sub(/.*: /, "", text)
  return text
}

function is_ours(text) {
  return text ~ /^(nf|nn|ns|fpt|mri|solver|fast)/
}

function is_compound(id) {
  return tag[id] ~ /structure|union|enumeration/
}

function shape(id,    i, text) {
  if (id == "") return "void"
  if (tag[id] ~ /base/) return kind[id] size[id]
  if (tag[id] ~ /pointer/) return "*" shape(type[id])
  if (tag[id] ~ /const/) return shape(type[id])
  if (tag[id] ~ /array/) return shape(type[id]) "[" length_of[child[id, 1]] "]"
  if (tag[id] ~ /typedef/ && !is_compound(type[id])) return shape(type[id])
  if (tag[id] !~ /subroutine/) return name[id]
  for (i = 1; i <= children[id]; i++)
    text = text (i > 1 ? ", " : "") (tag[child[id, i]] ~ /unspecified/ ? "..." : shape(type[child[id, i]]))
  return "(" text ") " shape(type[id])
}

function list_members(owner, id, base,    i, member) {
  for (i = 1; i <= children[id]; i++) {
    member = child[id, i]
    if (tag[member] ~ /enumerator/) print "enum", name[member], number[member]
    else if (tag[member] !~ /member/) continue
    else if (name[member] == "") list_members(owner, type[member], base + place[member])
    else print "member", owner "." name[member], base + place[member], shape(type[member])
  }
}

/^ *<[0-9]+><[0-9a-f]+>:/ {
  split($1, part, /[<>]/)
  id = part[4]
  tag[id] = $NF
  open[part[2]] = id
  if (/DW_TAG/) child[open[part[2] - 1], ++children[open[part[2] - 1]]] = id
}
$2 == "DW_AT_name" { name[id] = value() }
$2 == "DW_AT_type" { type[id] = $NF; gsub(/^<0x|>$/, "", type[id]) }
$2 ~ /^DW_AT_byte_size/ { size[id] = $NF }
$2 ~ /^DW_AT_data_member_location/ { place[id] = $NF }
$2 ~ /^DW_AT_const_value/ { number[id] = $NF }
$2 ~ /^DW_AT_upper_bound/ { length_of[id] = $NF + 1 }
$2 == "DW_AT_count" { length_of[id] = $NF }
$2 == "DW_AT_encoding" { kind[id] = /complex/ ? "c" : /float/ ? "f" : /char/ ? "char" : /unsigned/ ? "u" : "i" }

END {
  for (id in tag) {
    if (tag[id] !~ /typedef/) continue
    if (name[id] ~ /^symbol_/) {
      print "symbol", substr(name[id], 8), shape(type[id])
    } else if (is_ours(name[id]) && is_compound(type[id]) && size[type[id]] != "") {
      print "size", name[id], size[type[id]]
      list_members(name[id], type[id], 0)
    }
  }
}
