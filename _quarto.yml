# nbdev reads this file through the link nbs/_quarto.yml; `make pages` takes its sidebar from it.
project:
  type: website
  output-dir: _docs

format:
  html:
    theme: cosmo
    toc: true

website:
  title: mnar_tilt
  description: Rates of a yes/no outcome that is missing not at random, by exponential tilting
  page-navigation: true
  sidebar:
    style: floating
    search: true
    contents:
      - index.ipynb
      - section: The method
        contents:
          - auto: "0*.ipynb"
      - section: The tools
        contents:
          - auto: "1*.ipynb"
          - auto: "2*.ipynb"
      - section: The experiments
        contents:
          - auto: "3*.ipynb"
      - section: The command line
        contents:
          - auto: "4*.ipynb"
