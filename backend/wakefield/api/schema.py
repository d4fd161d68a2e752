"""`python -m wakefield.api.schema` prints the OpenAPI document, from which the frontend's types are generated."""

import json

from wakefield.api.app import create_app
from wakefield.settings import Settings

if __name__ == "__main__":
    print(json.dumps(create_app(Settings.model_construct()).openapi(), indent=1))
