package io.dovetail.formats.registry;

import static java.util.Objects.requireNonNull;

import io.dovetail.core.UserException;
import io.dovetail.formats.TableDefinition;
import io.dovetail.formats.files.InputFile;
import io.dovetail.formats.files.Layers;
import io.dovetail.formats.files.TableOptions;
import io.dovetail.formats.files.ZipMember;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;

/** Reads a zip archive as the one table in it, or as the one that the option names. */
final class Archives {
  private static final String LAYER = "layer";

  /** What packers and publishers add. */
  private static final String NO_TABLE =
      "(?is)(.*/)?(__MACOSX/.*|\\.[^/]*|(read_?me|licen[cs]e|copying|copyright)(\\.\\w+)?"
          + "|.*\\.(pdf|html?|md|rtf|docx?|png|jpe?g|ini))|(.*/)?Thumbs\\.db";

  /** A table's files with each archive replaced by a member, and the options left for those. */
  record Opened(TableDefinition definition, List<InputFile> files) {}

  private Archives() {}

  static Opened open(TableDefinition table, List<InputFile> files, Configuration configuration)
      throws IOException {
    List<InputFile> archives = files.stream().filter(Archives::isArchive).toList();
    if (archives.isEmpty()) {
      return new Opened(table, files);
    }
    if (archives.size() < files.size()) {
      // The others are often the same rows, unpacked.
      throw new UserException(
          "table %s has other files beside %s; pick one kind with a glob such as *.zip"
              .formatted(table.name(), archives.get(0)));
    }
    List<InputFile> members = new ArrayList<>();
    Map<String, String> left = new HashMap<>(table.options());
    for (InputFile archive : archives) {
      List<InputFile> tables = tablesIn(archive, configuration);
      if (tables.size() == 1 && hasLayers(tables.get(0))) {
        members.add(tables.get(0));
      } else {
        members.add(pick(archive, tables, new TableOptions(table)));
        left.remove(LAYER);
      }
    }
    return new Opened(new TableDefinition(table.name(), table.location(), left), members);
  }

  private static boolean isArchive(InputFile file) {
    return file.extension().equals("zip") || file.extension().equals("shz");
  }

  private static boolean hasLayers(InputFile file) {
    return Formats.withExtension(file.extension())
        .filter(format -> format.options().contains(LAYER))
        .isPresent();
  }

  private static List<InputFile> tablesIn(InputFile archive, Configuration configuration)
      throws IOException {
    return TableFiles.withoutSideFiles(
        ZipMember.list(archive, configuration).stream()
            .filter(member -> !pathOf(member).matches(NO_TABLE))
            .toList());
  }

  /** By its path, its file name, or that without its extension, whichever is not shared. */
  private static InputFile pick(InputFile archive, List<InputFile> tables, TableOptions options) {
    List<String> paths = tables.stream().map(Archives::pathOf).toList();
    List<String> fileNames = tables.stream().map(table -> table.path().getName()).toList();
    List<String> stems = fileNames.stream().map(name -> name.replaceFirst("\\.\\w+$", "")).toList();
    String wanted = options.get(LAYER).orElse("");
    List<List<String>> namings =
        Stream.of(stems, fileNames, paths)
            .filter(names -> Set.copyOf(names).size() == names.size())
            .toList();
    List<String> names =
        namings.stream()
            .filter(naming -> naming.stream().anyMatch(wanted::equalsIgnoreCase))
            .findFirst()
            .orElse(namings.isEmpty() ? paths : namings.get(0));
    return tables.get(names.indexOf(Layers.pick(names, archive, options)));
  }

  private static String pathOf(InputFile member) {
    return requireNonNull(member.member()).name();
  }
}
