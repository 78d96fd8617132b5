"""Branch-and-price for a `Master`, whose columns come from functions, small MIPs and graphs."""
