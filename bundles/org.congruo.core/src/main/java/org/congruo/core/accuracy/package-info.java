/** The accuracy of a surface at surveyed check points. */
package org.congruo.core.accuracy;
