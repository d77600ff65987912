# Turns the rows of `measure`, each led by its compiler and flags, into Markdown.
# A case measured in several passes keeps the least of each time.
BEGIN {
  FS = "\t"
  split("add_sat sub_sat mul_sat div_sat saturate_cast", saturating, " ")
  for (i = 1; i in saturating; i++) target(saturating[i], "`" saturating[i] "` against the fastest peer", 1.05)
  target("midpoint", "integer `midpoint` against the standard library", 1.05)
  target("midpoint.f", "floating `midpoint` against the fastest peer", 1.05)
  target("narrow", "`mul_sat`, 8 to 32 bits, in a loop, against libc++", 1 / 4)
  target("lerp_fast", "fast `lerp` against `std::lerp`", 1.1)
  target("lerp", "correctly rounded `lerp` against `std::lerp`", 2)
  target("mpfr", "correctly rounded `lerp` against MPFR", 1 / 20)
}

function target(id, title, limit) {
  targets[++target_count] = id
  titles[id] = title
  limits[id] = limit
}

function least(table, key, value) {
  if (!(key in table) || value < table[key]) table[key] = value
}

function record(id,    key) {
  key = id SUBSEP $2 " | " $1 " | " $3 " | " $4
  if (!(key in plain)) cases[id, ++case_count[id]] = key
  least(plain, key, $5 + 0)
  least(array, key, $6 + 0)
  least(peer, key, $8 + 0)
  if (peer[key] == $8 + 0) peer_name[key] = $7
}

{
  split($2, name, ".")
  record($7 == "MPFR" ? "mpfr" : $2 ~ /^midpoint\.f/ ? "midpoint.f" : name[1])
  if ($2 ~ /^mul_sat\.[iu](8|16|32)$/ && $3 == "loop" && $7 == "libc++") record("narrow")
}

function ratio(key) {
  return (array[key] && array[key] < plain[key] ? array[key] : plain[key]) / peer[key]
}

function row(id, key,    part) {
  split(key, part, SUBSEP)
  return sprintf("| %s | %.3f | %s | %s %.3f | %.3f | %.2f |\n", part[2], plain[key],
    array[key] ? sprintf("%.3f", array[key]) : "", peer_name[key], peer[key], ratio(key), limits[id])
}

END {
  print "A ratio is numref's time over the peer's; where there is an array form, the better of the two.\n"
  print "| measure | target | geometric mean | worst | cases that miss |\n| --- | --- | --- | --- | --- |"
  for (t = 1; t <= target_count; t++) {
    id = targets[t]
    worst = logs = misses = 0
    for (i = 1; i <= case_count[id]; i++) {
      r = ratio(cases[id, i])
      logs += log(r)
      if (r > worst) worst = r
      if (r > limits[id]) misses++
      if (all || r > limits[id]) rows = rows row(id, cases[id, i])
    }
    if (case_count[id])
      printf "| %s | %.2f | %.3f | %.3f | %d of %d |\n", titles[id], limits[id], exp(logs / case_count[id]), worst, misses, case_count[id]
  }
  if (rows == "") exit
  print "\n" (all ? "Every case" : "The misses") ", in nanoseconds for one element:\n"
  print "| function | build | shape | data | numref | array form | peer | ratio | target |"
  printf "| --- | --- | --- | --- | --- | --- | --- | --- | --- |\n%s", rows
}
