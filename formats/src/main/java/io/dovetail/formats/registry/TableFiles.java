package io.dovetail.formats.registry;

import io.dovetail.formats.TableDefinition;
import io.dovetail.formats.files.FileFormat;
import io.dovetail.formats.files.InputFile;
import io.dovetail.formats.files.InputFiles;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.apache.hadoop.conf.Configuration;

/** Tells the files that hold a table's rows from those that only go with them. */
final class TableFiles {
  private TableFiles() {}

  /** At least one file, in the order of their names. */
  static List<InputFile> of(TableDefinition table, Configuration configuration) throws IOException {
    return withoutSideFiles(InputFiles.of(table, configuration));
  }

  static List<InputFile> withoutSideFiles(List<InputFile> files) {
    Set<FileFormat> present = new HashSet<>();
    for (InputFile file : files) {
      Formats.withExtension(file.extension()).ifPresent(present::add);
    }
    List<InputFile> kept = new ArrayList<>();
    for (InputFile file : files) {
      String name = file.path().getName().toLowerCase(Locale.ROOT);
      boolean unknown = Formats.withExtension(file.extension()).isEmpty();
      if (present.stream()
          .noneMatch(format -> format.isSideFile(name) || (unknown && format.needsExtension()))) {
        kept.add(file);
      }
    }
    return kept.isEmpty() ? files : List.copyOf(kept);
  }

  /** The files beside it that are read with it, and then itself. */
  static List<InputFile> withCompanions(InputFile file, Configuration configuration)
      throws IOException {
    List<InputFile> all = new ArrayList<>();
    for (String extension :
        Formats.withExtension(file.extension()).map(FileFormat::companions).orElse(List.of())) {
      file.companion(extension, configuration).ifPresent(all::add);
    }
    all.add(file);
    return all;
  }
}
