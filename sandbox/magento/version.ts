export const MAGENTO_VERSIONS = ['2.4.3', '2.4.4', '2.4.6', '2.4.8'] as const;

export type MagentoVersion = (typeof MAGENTO_VERSIONS)[number];
