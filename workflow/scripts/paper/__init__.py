"""A folder for each of the article's questions, with its rules, analyses, figures and findings."""
