/** A test holds this equal to the packages' version. Their manifests lie elsewhere in each kind of install. */
export const VERSION = '0.4.0'
