#!/usr/bin/env bash
# The page in Chromium: light and dark, on a narrow screen, with its pictures drawn.
# shellcheck source=tests/report/common.sh
source "$(dirname "$0")/common.sh"
needs chromium

exits 1 check "${mixed[@]}" --json result.json
jq '.implementation.name = "<i>" + "long" * 30 + "</i>"' result.json >named.json
exits 1 "$numcert" report named.json --html page.html
! grep -Eq '<(script|link|img)|url\(|(src|href)=' page.html || fail 'the page is not self-contained'

# A frame takes its colour scheme from the element that holds it.
cat >frames.html <<'END'
<!DOCTYPE html>
<iframe src="page.html" width="360" style="color-scheme: light; border: 0"></iframe>
<iframe src="page.html" width="360" style="color-scheme: dark; border: 0"></iframe>
<script>
  onload = () => {
    const lines = [...document.querySelectorAll("iframe")].map(frame => {
      const page = frame.contentDocument, all = query => [...page.querySelectorAll(query)];
      all("details").forEach(fold => fold.open = true);
      const style = frame.contentWindow.getComputedStyle(page.body);
      const shade = colour => colour.match(/\d+/)[0] > 128 ? "light" : "dark";
      const drawn = query => all(query).filter(shape => shape.getBoundingClientRect().width > 0).length;
      return `${shade(style.color)} on ${shade(style.backgroundColor)}, ` +
             `fits ${page.documentElement.scrollWidth <= 360}, maps ${drawn(".cells")}, ` +
             `bars ${drawn(".bar")}, italics ${all("i").length}`;
    });
    document.body.textContent = lines.join("\n");
  };
</script>
END
options=(--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking
  --disable-component-update --disable-sync --allow-file-access-from-files --user-data-dir="$work/profile")
((EUID != 0)) || options+=(--no-sandbox) # it does not start as root otherwise
exits 0 chromium "${options[@]}" --dump-dom "file://$work/frames.html"
maps=$(jq '[.suites[].findings[]] | length' result.json)
bars=$(jq '[.suites[].accuracy.histogram[]? | select(.count > 0)] | length' result.json)
has "dark on light, fits true, maps $maps, bars $bars, italics 0"
has "light on dark, fits true, maps $maps, bars $bars, italics 0"
