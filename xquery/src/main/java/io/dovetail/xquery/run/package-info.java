/** What tasks do: they have Saxon evaluate pieces of the query's text on blocks of items. */
@NullMarked
package io.dovetail.xquery.run;

import org.jspecify.annotations.NullMarked;
