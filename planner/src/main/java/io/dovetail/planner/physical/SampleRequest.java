package io.dovetail.planner.physical;

import java.util.List;

/**
 * Asks the driver to read a block at each of a few places of a table.
 *
 * @param evenIfSmall whether a small file is read at several places too
 */
public record SampleRequest(String table, List<Integer> columns, int places, boolean evenIfSmall) {}
