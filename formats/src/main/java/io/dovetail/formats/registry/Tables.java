package io.dovetail.formats.registry;

import io.dovetail.core.RereadException;
import io.dovetail.core.crs.ReferenceSystem;
import io.dovetail.formats.Table;
import io.dovetail.formats.TableDefinition;
import io.dovetail.formats.files.InputFile;
import io.dovetail.formats.files.TableOptions;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;

/** Opens declared tables. */
public final class Tables {
  private Tables() {}

  /** Finds the table's files, and its columns from a bounded sample of them. */
  public static Table open(TableDefinition definition, Configuration configuration)
      throws IOException {
    new TableOptions(definition).get(TableOptions.CRS).ifPresent(ReferenceSystem::named);
    Archives.Opened opened =
        Archives.open(definition, TableFiles.of(definition, configuration), configuration);
    List<InputFile> files = opened.files();
    Table table;
    try {
      table = new FormatDetection(new TableOptions(opened.definition()), configuration).open(files);
    } catch (RereadException misread) {
      TableDefinition corrected = definition.with(misread.corrections());
      if (corrected.equals(definition)) {
        throw misread;
      }
      return open(corrected, configuration);
    }
    return PartitionedTable.of(definition, table, files, configuration);
  }

  /** Whether its name ends as that of a format does. */
  public static boolean isTableFile(FileStatus file) {
    return Formats.withExtension(InputFile.of(file).extension()).isPresent();
  }

  /** That of a geometry column: the one of the option {@code crs}, or else the files' own. */
  public static ReferenceSystem system(TableDefinition definition, Table table, int column)
      throws IOException {
    Optional<String> declared = new TableOptions(definition).get(TableOptions.CRS);
    return declared.isPresent() ? ReferenceSystem.named(declared.get()) : table.system(column);
  }
}
