/** Where the vendors' API descriptions differ from their servers, each with how that is known. */
export const KNOWN_SPEC_ERRORS: Record<'akeneo' | 'magento', Array<[RegExp, string]>> = {
	akeneo: [
		[
			/^PATCH \S+ request {2}must have required/,
			'A PATCH keeps what it leaves out, says the update guide.',
		],
		[/^POST \S+families request .*'attribute_as_label'/, 'The identifier is the label by default.'],
		[
			/reply \S*\/labels must be object/,
			'Empty labels come as a list (pim-community-dev pull 19335).',
		],
		[
			/measurement-families reply {2}must be object/,
			"It is a list, as in Akeneo's own end-to-end tests.",
		],
		[
			/attributes reply \/\* must have required property 'media_type'/,
			'Only media attributes have one.',
		],
	],
	// Each of these also shows when the recordings of a real 2.4.4 are checked against the description.
	magento: [
		[/ query fields is not described/, 'Every route takes a field selection.'],
		[/custom_attributes\/\*\/value must be string/, 'A value can be a list or a number.'],
		[/^(POST|PUT) \S+ reply {2}must be integer/, 'A new id comes as a string.'],
		[/reply \S*\/extension_attributes must be object/, 'PHP writes an emptied object as a list.'],
		[
			/request \/(product\/extension_attributes\/stock_item|stockItem|customer|attribute|attributeSet) must have required/,
			'These are merged with what is stored, so any member may be left out.',
		],
		[/^PUT .* request \/product must have required property 'sku'/, 'The path names the SKU.'],
		[
			/request \S*options?(\/\*)? must have required property 'value'/,
			'Magento gives an option its id.',
		],
		[
			/request \/prices\/\* must have required property 'price_(from|to)'/,
			'A special price needs no dates.',
		],
		[/request \S+ must have required property 'linked_product_type'/, 'Magento looks the type up.'],
		[
			/request \/statusHistory must have required property 'parent_id'/,
			'The path names the order.',
		],
	],
};
