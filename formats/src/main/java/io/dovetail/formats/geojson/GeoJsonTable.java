package io.dovetail.formats.geojson;

import io.dovetail.core.UserException;
import io.dovetail.core.crs.ReferenceSystem;
import io.dovetail.core.data.Field;
import io.dovetail.core.flow.Slice;
import io.dovetail.core.flow.Source;
import io.dovetail.formats.Table;
import io.dovetail.formats.files.FileSource;
import io.dovetail.formats.files.InputFile;
import io.dovetail.formats.files.SharedSystem;
import io.dovetail.formats.files.TableOptions;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.hadoop.conf.Configuration;

/** GeoJSON files, with the properties of a sample of their features as columns. */
public final class GeoJsonTable implements Table {

  private static final int SAMPLE_FILES = 64;

  private final String name;
  private final List<InputFile> files;
  private final Configuration configuration;
  private final List<FeatureColumn> columns;
  private final long sampleBytes;
  private final Set<String> unsplit;
  private long sampledRows;
  private long sampledBytes;

  public GeoJsonTable(List<InputFile> files, TableOptions options, Configuration configuration)
      throws IOException {
    this.name = options.tableName();
    this.files = files;
    this.configuration = configuration;
    this.unsplit = options.learnt(GeoJsonSlice.UNSPLIT).keySet();
    this.sampleBytes = options.sampleBytes();
    if (InputFile.totalLength(files) == 0) {
      throw new UserException("table " + name + ": " + files.get(0) + " is empty; export it again");
    }
    PropertySurvey survey = new PropertySurvey();
    for (int i = 0;
        i < (options.looksFurther() ? files.size() : Math.min(files.size(), SAMPLE_FILES))
            && sampledBytes < sampleBytes;
        i++) {
      sample(files.get(i), survey, configuration);
    }
    survey.addLearnt(options);
    this.columns = List.copyOf(survey.columns());
  }

  @Override
  public String format() {
    return "geojson";
  }

  @Override
  public List<Field> fields() {
    return columns.stream().map(FeatureColumn::field).toList();
  }

  @Override
  public Set<Integer> untyped() {
    return IntStream.range(0, columns.size())
        .filter(i -> columns.get(i).seen() == null)
        .boxed()
        .collect(Collectors.toSet());
  }

  @Override
  public boolean mayHaveMoreColumns() {
    return sampledBytes < InputFile.textLength(files);
  }

  @Override
  public ReferenceSystem system(int column) throws IOException {
    SharedSystem shared = new SharedSystem();
    for (InputFile file : files) {
      shared.add(GeoJsonSystem.of(file, configuration), file);
    }
    return shared.get();
  }

  @Override
  public long estimatedRows() {
    return Math.round(
        (double) sampledRows * InputFile.textLength(files) / Math.max(1, sampledBytes));
  }

  @Override
  public Source scan(List<Integer> wanted) {
    return FileSource.of(
        fields(),
        wanted,
        files,
        (file, targetBytes, configuration) -> {
          Optional<Character> delimiter =
              file.length() > targetBytes
                      && !file.isStreamed()
                      && !unsplit.contains(file.location())
                  ? RecordText.delimiter(file, configuration)
                  : Optional.empty();
          return file
              .split(delimiter.isPresent() ? targetBytes : Long.MAX_VALUE, configuration)
              .stream()
              .<Slice>map(
                  range ->
                      new GeoJsonSlice(
                          name,
                          file,
                          range,
                          delimiter.orElse(RecordText.SEPARATOR),
                          columns,
                          List.copyOf(wanted)))
              .toList();
        });
  }

  private void sample(InputFile file, PropertySurvey survey, Configuration configuration)
      throws IOException {
    try (FeatureStream features =
        new FeatureStream(
            file, RecordText.of(file.open(0, configuration)), property -> true, false)) {
      for (Feature feature = features.next(); feature != null; feature = features.next()) {
        survey.add(feature);
        sampledRows++;
        if (sampledBytes + features.position() >= sampleBytes) {
          sampledBytes += features.position();
          return;
        }
      }
      sampledBytes += InputFile.textLength(List.of(file));
    }
  }
}
