package io.dovetail.yarn;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.dovetail.core.hadoop.Scratch;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.yarn.api.records.ApplicationId;

/** The files through which a client and its master talk. */
public record ApplicationFolder(Path root, Configuration configuration) {
  static final String KEY = "mapreduce.dovetail.application.folder";

  /** What the site and the user have set on the client; also its name in the master's container. */
  static final String SETTINGS = "dovetail-settings.xml";

  public static ApplicationFolder of(ApplicationId application, Configuration configuration)
      throws IOException {
    Path root = new Path(Scratch.parent(configuration), application.toString());
    return new ApplicationFolder(
        root.getFileSystem(configuration).makeQualified(root), configuration);
  }

  /** The tag of the MapReduce jobs that an application has started. */
  static String tag(ApplicationId application) {
    return "dovetail-" + application;
  }

  Path file(String name) {
    return new Path(root, name);
  }

  Path submission() {
    return file("submission.avro");
  }

  /** The Avro result of the script's query with that number, for the client to fetch. */
  public Path result(int index) {
    return file("result-" + index + ".avro");
  }

  public FileSystem fileSystem() throws IOException {
    return root.getFileSystem(configuration);
  }

  /** Empty if the file does not exist. */
  public String read(String name) throws IOException {
    try (InputStream in = fileSystem().open(file(name))) {
      return new String(in.readAllBytes(), UTF_8);
    } catch (FileNotFoundException none) {
      return "";
    }
  }

  void write(String name, String text) throws IOException {
    try (OutputStream out = fileSystem().create(file(name))) {
      out.write(text.getBytes(UTF_8));
    }
  }

  public void delete() throws IOException {
    fileSystem().delete(root, true);
  }
}
