/**
 * Saxon, with JSONiq's navigation, Dovetail's functions, and a record of where each expression is
 * written.
 */
@NullMarked
package io.dovetail.xquery.dialect;

import org.jspecify.annotations.NullMarked;
