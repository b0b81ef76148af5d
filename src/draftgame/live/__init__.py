"""One draft in progress. The terminal and the page only draw it and send it commands."""
