package io.dovetail.core.crs;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** {@code KEYWORD["value", 1, CHILD[..]]}, of which a system's well-known text is made. */
record WktNode(String keyword, List<String> values, List<WktNode> children) {
  /** Empty if the brackets or quotes do not close. */
  static Optional<WktNode> parse(String text) {
    Deque<WktNode> open = new ArrayDeque<>();
    StringBuilder word = new StringBuilder();
    boolean quoted = false;
    for (int at = 0; at < text.length(); at++) {
      char c = text.charAt(at);
      if (c == '"') {
        quoted = !quoted;
      } else if (quoted || (c != '[' && c != ']' && c != ',')) {
        word.append(c);
      } else {
        String value = word.toString().strip();
        word.setLength(0);
        if (c == '[') {
          open.push(
              new WktNode(value.toUpperCase(Locale.ROOT), new ArrayList<>(), new ArrayList<>()));
          continue;
        }
        if (open.isEmpty()) {
          break;
        }
        open.element().values.add(value);
        if (c == ']') {
          WktNode closed = open.pop();
          if (open.isEmpty()) {
            return Optional.of(closed);
          }
          open.element().children.add(closed);
        }
      }
    }
    return Optional.empty();
  }

  Optional<WktNode> child(String wanted) {
    return children.stream().filter(child -> child.keyword.equals(wanted)).findFirst();
  }

  String value(int index) {
    return index < values.size() ? values.get(index) : "";
  }

  double number(int index) {
    return Double.parseDouble(value(index));
  }

  /** The code that EPSG or ESRI has for it, or 0. */
  int code() {
    return child("AUTHORITY")
        .or(() -> child("ID"))
        .filter(id -> id.value(0).matches("(?i)EPSG|ESRI") && id.value(1).matches("\\d{1,9}"))
        .map(id -> Integer.parseInt(id.value(1)))
        .orElse(0);
  }

  /** Without the system of heights that it may be compounded with. */
  WktNode horizontal() {
    return keyword.startsWith("COMP") && !children.isEmpty() ? children.get(0) : this;
  }
}
