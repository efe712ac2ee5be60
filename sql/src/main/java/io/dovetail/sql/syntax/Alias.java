package io.dovetail.sql.syntax;

import java.util.List;

/** A name for a table, and for as many of its columns as are listed. */
public record Alias(String table, List<String> columns) {}
