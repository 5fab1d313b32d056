/** The tags and the stored samples of TIFF files. */
package org.congruo.io.tiff;
