package io.dovetail.formats.xlsx;

import io.dovetail.formats.Table;
import io.dovetail.formats.files.FileFormat;
import io.dovetail.formats.files.InputFile;
import io.dovetail.formats.files.TableOptions;
import java.io.IOException;
import java.util.List;
import org.apache.hadoop.conf.Configuration;

/** Office Open XML workbooks, of which one sheet is a table. */
public final class Workbooks implements FileFormat {
  @Override
  public String label() {
    return "xlsx";
  }

  @Override
  public List<String> extensions() {
    return List.of("xlsx", "xlsm");
  }

  @Override
  public List<String> options() {
    return List.of("format", "sheet", "header", "skip", "columns");
  }

  @Override
  public boolean isText() {
    return false;
  }

  @Override
  public boolean recognises(String head) {
    return head.startsWith("PK\3\4")
        && (head.contains("xl/workbook.xml") || head.contains("xl/worksheets/"))
        && !head.contains("xl/workbook.bin");
  }

  /** Excel marks a workbook that is open with such a file. */
  @Override
  public boolean isSideFile(String lowerCaseName) {
    return lowerCaseName.startsWith("~$");
  }

  @Override
  public Table open(List<InputFile> files, TableOptions options, Configuration configuration)
      throws IOException {
    return new SheetTable(files, options, configuration);
  }
}
