package io.dovetail.formats.text;

import io.dovetail.formats.files.Excerpt;
import java.io.IOException;
import java.io.UncheckedIOException;
import org.jspecify.annotations.Nullable;

/** A value and where it stands. Its line is counted only if it reaches the user. */
public final class Cell {
  /** Finds the file and the line, as in {@code a.csv, line 7}. */
  public interface Locator {
    String find() throws IOException;
  }

  private final String value;
  private final Locator locator;
  private @Nullable String place;

  public Cell(String value, Locator locator) {
    this.value = value;
    this.locator = locator;
  }

  /** As in {@code a.csv, line 7, column price: "n.a"}. */
  public String in(String column) {
    return place() + ", column " + Excerpt.visible(column) + ": " + Excerpt.of(value);
  }

  String value() {
    return value;
  }

  String place() {
    try {
      if (place == null) {
        place = locator.find();
      }
      return place;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
