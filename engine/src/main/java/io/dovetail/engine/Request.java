package io.dovetail.engine;

import io.dovetail.formats.TableDefinition;
import io.dovetail.sql.Script;
import java.util.List;

/**
 * What a user asks to have run.
 *
 * @param tables all that are declared, the script's among them
 */
public record Request(String sql, Script script, List<TableDefinition> tables) {}
