package io.dovetail.formats.registry;

import io.dovetail.core.Locations;
import io.dovetail.formats.TableDefinition;
import io.dovetail.formats.files.InputFile;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.EtagSource;
import org.apache.hadoop.fs.Path;

/** Texts that identify a table's files, for what is kept of the table beyond one run. */
public record TableStamp(TableDefinition definition, Configuration configuration) {
  /** Its options and its location, whatever lies there. */
  public String place() throws IOException {
    Path given = Locations.path(definition.location());
    return new TreeMap<>(definition.options())
        + given.getFileSystem(configuration).makeQualified(given).toString();
  }

  /** Its options and the names of its files. */
  public String names() throws IOException {
    return new TreeMap<>(definition.options())
        + files().stream().map(InputFile::location).collect(Collectors.joining("\n"));
  }

  /** Also their sizes and times. */
  public String version() throws IOException {
    return new TreeMap<>(definition.options())
        + files().stream()
            .map(file -> file.location() + " " + file.length() + " " + file.modified())
            .collect(Collectors.joining("\n"));
  }

  /**
   * Also what shows a change that kept a file's size and time, as {@code cp -p} or two writes in a
   * second to an object store may.
   */
  public String strictVersion() throws IOException {
    StringBuilder text = new StringBuilder(version());
    for (InputFile file : files()) {
      Path path = file.path();
      if ("file".equals(path.toUri().getScheme())) {
        java.nio.file.Path local = new File(path.toUri().getPath()).toPath();
        boolean isUnix = local.getFileSystem().supportedFileAttributeViews().contains("unix");
        text.append(' ').append(isUnix ? Files.getAttribute(local, "unix:ctime") : "");
      } else if (path.getFileSystem(configuration)
              .hasPathCapability(path, org.apache.hadoop.fs.CommonPathCapabilities.ETAGS_AVAILABLE)
          && path.getFileSystem(configuration).getFileStatus(path) instanceof EtagSource tagged) {
        text.append(' ').append(tagged.getEtag());
      }
    }
    return text.toString();
  }

  private List<InputFile> files() throws IOException {
    List<InputFile> files = new ArrayList<>();
    for (InputFile file : TableFiles.of(definition, configuration)) {
      files.addAll(TableFiles.withCompanions(file, configuration));
    }
    return files;
  }
}
