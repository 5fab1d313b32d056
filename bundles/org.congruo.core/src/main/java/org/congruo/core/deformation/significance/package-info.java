/** Corrects p-values for the number of tests. */
package org.congruo.core.deformation.significance;
