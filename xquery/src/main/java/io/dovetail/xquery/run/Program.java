package io.dovetail.xquery.run;

import io.dovetail.formats.files.InputFile;
import java.io.Serializable;
import java.net.URI;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.Map;

/**
 * What all pieces of one query share.
 *
 * @param collections the numbers of each one's files, by the name that the query gives it
 * @param now what {@code current-dateTime()} gives, with the implicit time zone
 */
public record Program(
    String prolog,
    URI base,
    Map<String, String> parameters,
    OffsetDateTime now,
    List<InputFile> files,
    Map<String, List<Integer>> collections)
    implements Serializable {}
