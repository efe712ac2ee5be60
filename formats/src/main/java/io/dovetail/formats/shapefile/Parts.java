package io.dovetail.formats.shapefile;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.dovetail.core.UserException;
import io.dovetail.formats.files.Excerpt;
import io.dovetail.formats.files.InputFile;
import io.dovetail.formats.files.TableOptions;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.nio.charset.Charset;
import java.util.Optional;
import org.apache.hadoop.conf.Configuration;
import org.jspecify.annotations.Nullable;

/**
 * The files of one Shapefile.
 *
 * @param charset that of the attributes, if the user or a .cpg file names one
 */
record Parts(
    InputFile shapes,
    @Nullable InputFile index,
    @Nullable InputFile attributes,
    @Nullable String charset)
    implements Serializable {
  private static final int NAME_BYTES = 64;

  static Parts of(InputFile shapes, TableOptions options, Configuration configuration)
      throws IOException {
    Optional<Charset> charset;
    try {
      charset = options.get("encoding").flatMap(name -> CodePages.named(name.strip()));
    } catch (IllegalArgumentException unknown) {
      throw options.badValue("encoding", "name one such as utf-8, windows-1251, 852 or shift_jis");
    }
    return new Parts(
        shapes,
        shapes.companion("shx", configuration).orElse(null),
        shapes.companion("dbf", configuration).orElse(null),
        (charset.isPresent() ? charset : declared(shapes, configuration))
            .map(Charset::name)
            .orElse(null));
  }

  @Nullable Attributes openAttributes(Configuration configuration) throws IOException {
    return attributes == null
        ? null
        : new Attributes(
            attributes, Optional.ofNullable(charset).map(Charset::forName), configuration);
  }

  private static Optional<Charset> declared(InputFile shapes, Configuration configuration)
      throws IOException {
    Optional<InputFile> file = shapes.companion("cpg", configuration);
    if (file.isEmpty()) {
      return Optional.empty();
    }
    String name;
    try (InputStream in = file.get().openStored(0, configuration)) {
      // Also without a byte-order mark and the zeros of UTF-16.
      name = new String(in.readNBytes(NAME_BYTES), ISO_8859_1).replaceAll("[^ -~\r\n]", "").strip();
    }
    try {
      return name.lines().findFirst().flatMap(CodePages::named);
    } catch (IllegalArgumentException unknown) {
      throw new UserException(
          file.get() + ": " + Excerpt.of(name) + " is no known code page; set the option encoding",
          unknown);
    }
  }
}
