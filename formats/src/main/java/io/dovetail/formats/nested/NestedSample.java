package io.dovetail.formats.nested;

import io.dovetail.core.store.FileRange;
import io.dovetail.formats.files.InputFile;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.jspecify.annotations.Nullable;

/** What the driver reads of a table: its first records, and those around them. */
final class NestedSample {
  private static final int FILES = 64;

  private final List<InputFile> files;
  private final Documents documents;
  private final MemberSurvey survey;
  private final Configuration configuration;
  private long rows;
  private long bytes;
  private int wholeFiles;
  private boolean missedEnclosing;

  NestedSample(
      List<InputFile> files,
      Documents documents,
      MemberSurvey survey,
      Configuration configuration) {
    this.files = files;
    this.documents = documents;
    this.survey = survey;
    this.configuration = configuration;
  }

  /** Reads so many bytes, and on to the first record. */
  void read(long budget, boolean allFiles) throws IOException {
    rows = 0;
    bytes = 0;
    wholeFiles = 0;
    for (int i = 0;
        i < files.size() && (rows == 0 || (bytes < budget && (allFiles || i < FILES)));
        i++) {
      InputFile file = files.get(i);
      FileRange whole = new FileRange(file.location(), file.length(), 0, file.length(), List.of());
      try {
        if (file.length() == 0 || readRecords(file, whole, budget - bytes)) {
          wholeFiles++;
        }
        // An enclosing record ends only after all the records inside it.
        if (file.length() > 0 && (wholeFiles > i || allFiles)) {
          readEnclosing(file, whole, budget);
        } else {
          missedEnclosing |= file.length() > 0;
        }
      } catch (RecordStream.Malformed e) {
        throw documents.fault(file, whole, e.line, ": " + e.getMessage(), configuration);
      }
    }
  }

  boolean isWhole() {
    return wholeFiles == files.size() && !missedEnclosing;
  }

  long estimatedRows() {
    return wholeFiles == files.size()
        ? rows
        : Math.round((double) rows * InputFile.textLength(files) / Math.max(1, bytes));
  }

  private boolean readRecords(InputFile file, FileRange whole, long budget) throws IOException {
    try (RecordStream records =
        documents.open(
            file,
            whole,
            new Selection(documents.path(), name -> true, false),
            null,
            configuration)) {
      survey.locateBy(() -> Documents.locator(file, whole, records.line(), configuration));
      Map<String, @Nullable Node> record = records.next();
      for (;
          record != null && (rows == 0 || records.position() < budget);
          record = records.next()) {
        survey.add(0, record);
        rows++;
      }
      bytes += records.position();
      return record == null;
    }
  }

  private void readEnclosing(InputFile file, FileRange whole, long budget) throws IOException {
    for (int levels = 1; levels <= documents.enclosingLevels(); levels++) {
      try (RecordStream records =
          documents.open(
              file, whole, documents.enclosing(levels, name -> true), null, configuration)) {
        survey.locateBy(() -> Documents.locator(file, whole, records.line(), configuration));
        for (Map<String, @Nullable Node> record = records.next();
            record != null;
            record = records.position() < budget ? records.next() : null) {
          survey.add(levels, record);
        }
      }
    }
  }
}
