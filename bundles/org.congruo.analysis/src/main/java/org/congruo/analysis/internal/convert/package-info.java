/** Copies a cloud into another format or system. */
package org.congruo.analysis.internal.convert;
