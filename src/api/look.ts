/** How the plugin draws a species. */
export interface Look {
  texture?: string;
}
