FROM python:3.11-slim-bookworm AS build
WORKDIR /source
COPY . .
# This builds the frontend too, with a Node.js that pip fetches for the purpose.
RUN python -m venv /opt/wakefield \
    && /opt/wakefield/bin/pip install --no-cache-dir --constraint requirements.lock .

FROM python:3.11-slim-bookworm
# The wheels of rasterio and pyosmium expect libexpat on the system.
# hadolint ignore=DL3008
RUN apt-get update \
    && apt-get install --yes --no-install-recommends libexpat1 \
    && rm -rf /var/lib/apt/lists/* \
    && useradd --uid 10001 --no-create-home --home-dir /tmp wakefield \
    && install -d -o wakefield -g wakefield /data /cache
COPY --from=build /opt/wakefield /opt/wakefield
ENV PATH=/opt/wakefield/bin:$PATH \
    HOME=/tmp \
    NUMBA_CACHE_DIR=/cache/numba \
    XDG_CACHE_HOME=/cache \
    WAKEFIELD_DATA_DIR=/data \
    WAKEFIELD_LOG_FORMAT=json \
    WAKEFIELD_LOG_REQUESTS=true
USER 10001
WORKDIR /tmp
EXPOSE 8000
CMD ["wakefield", "serve", "--accounts", "--host", "0.0.0.0", "--port", "8000"]
