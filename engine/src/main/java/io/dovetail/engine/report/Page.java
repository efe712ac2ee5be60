package io.dovetail.engine.report;

import java.util.Locale;
import java.util.stream.Stream;

/** HTML that is being written. Every value is escaped, so a user's text stays text. */
final class Page {
  private final StringBuilder html = new StringBuilder();

  /** Adds markup that has no values. */
  void markup(String constant) {
    html.append(constant);
  }

  /** Fills a template of {@link String#format}. */
  void add(String template, Object... values) {
    html.append(
        String.format(
            Locale.ROOT,
            template,
            Stream.of(values)
                .map(value -> value instanceof Number ? value : escaped(value.toString()))
                .toArray()));
  }

  private static String escaped(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;");
  }

  @Override
  public String toString() {
    return html.toString();
  }
}
