// The references, as BibTeX. Cite one in the text as @KEY.
#let entries = ```bib
@article{paper, author = {Jemseena, V. and Gopalakrishnan, M.}, year = 2013,
  title = {Microtubule catastrophe from protofilament dynamics}, journal = {arXiv:1308.5778}}
@article{mitchison, author = {Mitchison, T. and Kirschner, M.}, year = 1984,
  title = {Dynamic instability of microtubule growth},
  journal = {Nature}, volume = 312, pages = 237, doi = {10.1038/312237a0}}
@article{fhl, author = {Flyvbjerg, H. and Holy, T. E. and Leibler, S.}, year = 1994,
  title = {Stochastic dynamics of microtubules: a model for caps and catastrophes},
  journal = {Phys. Rev. Lett.}, volume = 73, pages = 2372}
@article{antal, year = 2007,
  author = {Antal, T. and Krapivsky, P. L. and Redner, S. and Mailman, M. and Chakraborty, B.},
  title = {Dynamics of an idealized model of microtubule growth and catastrophe},
  journal = {Phys. Rev. E}, volume = 76, doi = {10.1103/PhysRevE.76.041907}}
@article{padinhateeri, author = {Padinhateeri, R. and Kolomeisky, A. B. and Lacoste, D.}, year = 2012,
  title = {Random hydrolysis controls the dynamic instability of microtubules},
  journal = {Biophys. J.}, volume = 102, pages = 1274, doi = {10.1016/j.bpj.2011.12.059}}
@article{drechsel, year = 1992,
  author = {Drechsel, D. N. and Hyman, A. A. and Cobb, M. H. and Kirschner, M. W.},
  title = {Modulation of the dynamic instability of tubulin assembly by the microtubule-associated protein tau},
  journal = {Mol. Biol. Cell}, volume = 3, pages = 1141, doi = {10.1091/mbc.3.10.1141}}
@article{gardner, year = 2011,
  author = {Gardner, M. K. and Zanic, M. and Gell, C. and Bormuth, V. and Howard, J.},
  title = {Depolymerizing kinesins {Kip3} and {MCAK} shape cellular microtubule architecture by differential control of catastrophe},
  journal = {Cell}, volume = 147, pages = 1092, doi = {10.1016/j.cell.2011.10.037}}
@article{gillespie, author = {Gillespie, D. T.}, year = 1977,
  title = {Exact stochastic simulation of coupled chemical reactions},
  journal = {J. Phys. Chem.}, volume = 81, pages = 2340, doi = {10.1021/j100540a008}}
@article{cruz, author = {Cruz, S.}, year = 2019,
  title = {{sofia-brouhardlab}},
  journal = {a public repository, github.com/sofiacruzt/sofia-brouhardlab}}
@article{duellberg, author = {Duellberg, C. and Cade, N. I. and Holmes, D. and Surrey, T.}, year = 2016,
  title = {The size of the {EB} cap determines instantaneous microtubule stability},
  journal = {eLife}, volume = 5, pages = {e13470}, doi = {10.7554/eLife.13470}}
@article{janson, author = {Janson, M. E. and de Dood, M. E. and Dogterom, M.}, year = 2003,
  title = {Dynamic instability of microtubules is regulated by force},
  journal = {J. Cell Biol.}, volume = 161, pages = 1029, doi = {10.1083/jcb.200301147}}
@article{odde, author = {Odde, D. J. and Cassimeris, L. and Buettner, H. M.}, year = 1995,
  journal = {Biophys. J.}, volume = 69, pages = 796}
@article{bowne, author = {Bowne-Anderson, H. and Zanic, M. and Kauer, M. and Howard, J.}, year = 2013,
  journal = {BioEssays}, volume = 35, pages = 452}
```

#show bibliography: set text(size: 9pt)
#show bibliography: set par(justify: false, spacing: 0.75em)
#bibliography(bytes(entries.text), title: [References], style: "ieee")
