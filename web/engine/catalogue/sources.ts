// The works that the methods come from, as a list of references prints them.
export const SOURCES = {
  anatolyev:
    "Anatolyev, S. (2012). Inference in regression models with many regressors. Journal of Econometrics 170, 368–382.",
  leaveOut:
    "Anatolyev, S. and Sølvsten, M. (2023). Testing many restrictions under heteroskedasticity. Journal of Econometrics 236.",
  andersonRubin:
    "Anderson, T. W. and Rubin, H. (1949). Estimation of the parameters of a single equation in a complete system of stochastic equations. Annals of Mathematical Statistics 20, 46–63.",
  bellMcCaffrey:
    "Bell, R. M. and McCaffrey, D. F. (2002). Bias reduction in standard errors for linear regression with multi-stage samples. Survey Methodology 28, 169–181.",
  imputation:
    "Borusyak, K., Jaravel, X. and Spiess, J. (2024). Revisiting event-study designs: robust and efficient estimation. Review of Economic Studies 91, 3253–3285.",
  calhoun:
    "Calhoun, G. (2011). Hypothesis testing in linear regression when k/n is large. Journal of Econometrics 165.",
  twoWay:
    "Cameron, A. C., Gelbach, J. B. and Miller, D. L. (2011). Robust inference with multiway clustering. Journal of Business & Economic Statistics 29, 238–249.",
  manyCovariates:
    "Cattaneo, M. D., Jansson, M. and Newey, W. K. (2018). Inference in linear regression models with many covariates and heteroscedasticity. Journal of the American Statistical Association 113, 1350–1361.",
  paretoTails:
    "Davidson, R. and Flachaire, E. (2007). Asymptotic and bootstrap inference for inequality and poverty measures. Journal of Econometrics 141, 141–166.",
  tamed:
    "Davidson, R. and Flachaire, E. (2008). The wild bootstrap, tamed at last. Journal of Econometrics 146, 162–169.",
  driscollKraay:
    "Driscoll, J. C. and Kraay, A. C. (1998). Consistent covariance matrix estimation with spatially dependent panel data. Review of Economics and Statistics 80, 549–560.",
  evansSavin:
    "Evans, G. B. A. and Savin, N. E. (1982). Conflict among the criteria revisited: the W, LR and LM tests. Econometrica 50, 737–748.",
  flachaire: "Flachaire, E. (1999). A better way to bootstrap pairs. Economics Letters 64.",
  freedman: "Freedman, D. A. (1981). Bootstrapping regression models. Annals of Statistics 9.",
  gregory: "Gregory, K. Lecture notes on the wild bootstrap for linear regression.",
  hansenJackknife: "Hansen, B. E. (2022). Jackknife standard errors for clustered regression. Working paper.",
  kolesar:
    "Kolesár, M. (2013). Estimation in an instrumental variables model with treatment effect heterogeneity. Working paper.",
  mackinnonWhite:
    "MacKinnon, J. G. and White, H. (1985). Some heteroskedasticity-consistent covariance matrix estimators with improved finite sample properties. Journal of Econometrics 29, 305–325.",
  clusters:
    "MacKinnon, J. G., Nielsen, M. Ø. and Webb, M. D. (2023). Fast and reliable jackknife and bootstrap methods for cluster-robust inference. Journal of Applied Econometrics 38.",
  mammen:
    "Mammen, E. (1993). Bootstrap and wild bootstrap for high dimensional linear models. Annals of Statistics 21, 255–285.",
  effectiveF:
    "Montiel Olea, J. L. and Pflueger, C. (2013). A robust test for weak instruments. Journal of Business & Economic Statistics 31, 358–369.",
  neweyWest:
    "Newey, W. K. and West, K. D. (1987). A simple, positive semi-definite, heteroskedasticity and autocorrelation consistent covariance matrix. Econometrica 55, 703–708.",
  pustejovskyTipton:
    "Pustejovsky, J. E. and Tipton, E. (2018). Small-sample methods for cluster-robust variance estimation and hypothesis testing in fixed effects models. Journal of Business & Economic Statistics 36, 672–683.",
  rao: "Rao, C. R. (1970). Estimation of heteroscedastic variances in linear models. Journal of the American Statistical Association 65, 161–172.",
  richard: "Richard, P. (2014). Bootstrap tests in linear models with many regressors. Working paper.",
  yap: "Yap, L. (2026). Inference with many weak instruments and heterogeneity.",
} as const;
export type Source = keyof typeof SOURCES;
