package io.dovetail.formats.files;

import io.dovetail.formats.ResultFormat;
import io.dovetail.formats.Table;
import java.io.IOException;
import java.util.List;
import org.apache.hadoop.conf.Configuration;

/**
 * A format that tables are read from. Every query loads every implementation, so one names its
 * library's classes nowhere, and leaves the work to the table that {@link #open} makes.
 */
public interface FileFormat {
  /** As the option {@code format} and messages have it. */
  String label();

  /** In lower case and without their dots. */
  List<String> extensions();

  /** The keys that its tables take, {@code format} among them. */
  default List<String> options() {
    return List.of("format");
  }

  /** Whether its files are unpacked and decoded before {@link #open} gets them. */
  boolean isText();

  /** Whether a file of no bytes is one of no rows, and not a truncated one. */
  default boolean mayHaveNoBytes() {
    return isText();
  }

  /** Whether its text says how it is encoded, so that only the option overrides that. */
  default boolean declaresEncoding() {
    return false;
  }

  /**
   * Whether a file whose name says nothing is of this format.
   *
   * @param head its first bytes, one character each; of text, after unpacking and in UTF-8
   */
  default boolean recognises(String head) {
    return false;
  }

  /** Whether it reads text that its name or content gave to another format, as GeoJSON does. */
  default boolean takesOver(FileFormat other, String head, TableOptions options)
      throws IOException {
    return false;
  }

  /** The extensions of the files of the same name that are read with one of its own. */
  default List<String> companions() {
    return List.of();
  }

  /** Whether a file in a folder with some of this format, such as an index, holds no rows. */
  default boolean isSideFile(String lowerCaseName) {
    return false;
  }

  /** Whether, in a folder with some of this format, files of no known extension hold no rows. */
  default boolean needsExtension() {
    return false;
  }

  /** Finds the columns of at least one file. */
  Table open(List<InputFile> files, TableOptions options, Configuration configuration)
      throws IOException;

  /** The names and extensions that ask for its {@link #writer}; none if it is only read. */
  default List<String> resultNames() {
    return List.of();
  }

  default ResultFormat writer() {
    throw new UnsupportedOperationException(label() + " files are only read");
  }
}
