package io.dovetail.xquery.bind;

/** The rewrites that make a query parallel. One can be turned off, to measure what it gains. */
public enum Rule {
  /** The path is followed while a file is parsed. */
  PATH,
  /** Only the members of an item that the query reads are built. */
  PROJECTION,
  /** A condition on one collection is tested in its scan. */
  FILTER,
  /** Aggregates run in two steps. */
  AGGREGATE,
  /** A condition between collections drives a join. */
  JOIN,
  /** All of them: the query runs in one task. */
  ALL
}
