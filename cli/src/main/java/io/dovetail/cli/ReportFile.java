package io.dovetail.cli;

import io.dovetail.core.UserException;
import io.dovetail.engine.report.HtmlReport;
import io.dovetail.engine.report.JsonReport;
import io.dovetail.engine.report.Stage;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Locale;

/** The file named by {@code --report}. */
record ReportFile(String path) {
  ReportFile {
    if (!path.matches("(?is).*\\.(json|html?)")) {
      throw new UserException("the report " + path + " must end in .json or .html");
    }
  }

  boolean isJson() {
    return path.toLowerCase(Locale.ROOT).endsWith(".json");
  }

  void write(String sql, List<Stage> stages) throws IOException {
    write(isJson() ? JsonReport.of(stages) : HtmlReport.of(sql, "Finished.", stages));
  }

  void write(String text) {
    File file = new File(path).getAbsoluteFile();
    try {
      Files.createDirectories(file.getParentFile().toPath());
      Files.writeString(file.toPath(), text);
    } catch (IOException e) {
      throw new UserException(
          "the query is done, but its report cannot be written to " + path + ": " + e, e);
    }
  }
}
