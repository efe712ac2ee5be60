package io.dovetail.formats.csv;

import io.dovetail.core.RereadException;
import io.dovetail.formats.files.InputFile;
import io.dovetail.formats.files.TableOptions;
import java.io.IOException;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;

/** Whether a table has a backslash before each quote inside quotes, as Spark and MySQL write. */
final class Escapes {
  private static final String OPTION = "escape";

  private Escapes() {}

  /** By the option, or else by what a scan has learnt. */
  static boolean areUsed(TableOptions options) {
    if (options.get(OPTION).isEmpty()) {
      return !options.learnt(OPTION).isEmpty();
    }
    return options.choice(OPTION, "backslash", "none", "\\", "\"").matches("backslash|\\\\");
  }

  /** Starts over if a record that is bad as it was read is good with backslashes. */
  static void rereadIfUsed(InputFile file, long start, Layout layout, Configuration configuration)
      throws IOException {
    if (!layout.rules().guessesEscape() || !layout.dialect().mayEscape()) {
      return;
    }
    try (Tokenizer tokens =
        new Tokenizer(
            file.open(start, configuration),
            start,
            layout.dialect().withEscapes(),
            layout.skipped())) {
      if (tokens.read(1, Long.MAX_VALUE) > 0
          && tokens.width(0) == layout.width()
          && tokens.passedEscapedQuote()) {
        throw new RereadException(
            layout.rules().table(),
            Map.of(TableOptions.correction(OPTION, "backslash"), ""),
            file
                + ", line "
                + file.lineAt(start, configuration)
                + " has a backslash before a quote inside quotes");
      }
    } catch (BadRecord badEitherWay) {
      // The caller reports the fault as it first read it.
    }
  }
}
