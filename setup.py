"""Build the package from settings.ini, which nbdev reads too."""

from configparser import ConfigParser
from pathlib import Path

from setuptools import find_packages, setup

here = Path(__file__).parent
readme = here / "README.md"  # generated, by tools that need the package installed first
parser = ConfigParser(interpolation=None)
parser.read_string((here / "settings.ini").read_text(encoding="utf-8"))
settings = parser["DEFAULT"]
extras = {
    key.removeprefix("extra_"): value.split()
    for key, value in settings.items()
    if key.startswith("extra_")
}

setup(
    name=settings["lib_name"],
    version=settings["version"],
    description=settings["description"],
    long_description=readme.read_text(encoding="utf-8") if readme.exists() else "",
    long_description_content_type="text/markdown",
    author=settings["author"],
    keywords=settings["keywords"].split(),
    license_expression="Apache-2.0",
    classifiers=[
        "Development Status :: 4 - Beta",
        f"Intended Audience :: {settings['audience']}",
        "Programming Language :: Python :: 3",
        "Topic :: Scientific/Engineering :: Mathematics",
        "Typing :: Typed",
    ],
    packages=find_packages(include=[settings["lib_path"] + "*"]),
    package_dir={"": "."},  # so that nbdev can import `tools` from an editable install
    include_package_data=True,
    python_requires=f">={settings['min_python']}",
    install_requires=settings["requirements"].split(),
    extras_require=extras | {"dev": settings["dev_requirements"].split()},
    entry_points={"console_scripts": settings["console_scripts"].split()},
)
