/** The front end for XQuery and JSONiq (Carman et al., 2015; Pavlopoulou et al., 2018). */
@NullMarked
package io.dovetail.xquery;

import org.jspecify.annotations.NullMarked;
