project:
  type: website
  output-dir: _docs

lang: en-GB

format:
  html:
    theme: cosmo
    css: styles.css
    toc: true
    toc-depth: 3
    grid: { sidebar-width: 220px, body-width: 900px, margin-width: 200px }
    html-math-method: mathml # needs no script from another site
    # Read Markdown as Jupyter and GitHub do, and leave the dashes of a --flag alone.
    from: markdown+lists_without_preceding_blankline+gfm_auto_identifiers-smart-implicit_figures-citations

website:
  title: mnar_tilt
  description: Rates of a yes/no outcome that is missing not at random, by exponential tilting
  page-navigation: true
  sidebar:
    style: floating
    search: true
    collapse-level: 1
    contents:
      - index.ipynb
      - section: The paper
        contents:
          - auto: "1_paper/*.ipynb"
      - section: Guides
        contents:
          - auto: "2_guides/*.ipynb"
      - section: Beyond the paper
        contents:
          - auto: "3_beyond/*.ipynb"
      - section: Reference
        contents:
          - auto: "4_reference/*.ipynb"
      - section: Source
        contents:
          - section: core
            contents:
              - auto: "5_source/core/*.ipynb"
          - section: tables
            contents:
              - auto: "5_source/tables/*.ipynb"
          - section: averaging
            contents:
              - auto: "5_source/averaging/*.ipynb"
          - section: fitting
            contents:
              - auto: "5_source/fitting/*.ipynb"
          - section: questions
            contents:
              - auto: "5_source/questions/*.ipynb"
          - section: reporting
            contents:
              - auto: "5_source/reporting/*.ipynb"
          - section: model
            contents:
              - auto: "5_source/model/*.ipynb"
          - section: transfer
            contents:
              - auto: "5_source/transfer/*.ipynb"
          - section: files
            contents:
              - auto: "5_source/files/*.ipynb"
          - section: experiments
            contents:
              - auto: "5_source/experiments/*.ipynb"
          - section: cli
            contents:
              - auto: "5_source/cli/*.ipynb"
      - contributing.qmd
      - citation.qmd
