# Writes one small table in each Stata format that haven and foreign can write.
# Run from the project's root: Rscript tests/reference/make-stata-samples.R
path <- function(name) file.path("tests/web/samples/stata", paste0(name, ".dta"))

survey <- data.frame(
  wage = c(12.5, -0.1, NA, 1e300),
  count = c(-70000L, 0L, 5L, NA),
  region = factor(c("north", "south", NA, "north")),
  town = c("Bern", "", "NA", "Bern"),
  day = as.Date(c("1960-01-01", "1959-12-31", "2024-02-29", NA))
)

# Stata 6 and 7: formats 108 and 110. foreign cannot write an empty text.
old <- transform(survey, town = c("Bern", " ", "NA", "Bern"))
attr(old, "var.labels") <- c("Hourly wage", "", "", "", "")
foreign::write.dta(old, path("foreign-108"), version = 6)
foreign::write.dta(old, path("foreign-110"), version = 7)

attr(survey$wage, "label") <- "Hourly wage"
survey$wage[3] <- haven::tagged_na("z")
formats <- c("8" = 113, "10" = 114, "12" = 115, "13" = 117, "14" = 118, "15" = 119)
for (release in names(formats)) {
  haven::write_dta(survey, path(paste0("haven-", formats[[release]])), version = as.integer(release))
}
