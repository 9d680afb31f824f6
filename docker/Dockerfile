# Build from the project's root: docker build -f docker/Dockerfile -t lockstep-rti .
# The full image has the C compiler that the data path needs.
FROM python:3.12 AS build
WORKDIR /source
COPY pyproject.toml README.md ./
COPY tools tools
COPY rti rti
COPY lockstep_rti lockstep_rti
COPY federates federates
COPY fom fom
RUN python -m venv /opt/rti && /opt/rti/bin/pip install --no-cache-dir .
# pip goes on without the binaries if they fail to compile, but the image must not.
RUN cd / && /opt/rti/bin/rti --version | grep "data path: compiled"

FROM python:3.12-slim
RUN useradd --uid 10001 --create-home rti && install -d -o rti /state
COPY --from=build /opt/rti /opt/rti
ENV PATH=/opt/rti/bin:$PATH PYTHONUNBUFFERED=1
USER 10001
WORKDIR /home/rti
EXPOSE 15160 15164 15180
HEALTHCHECK --interval=10s --timeout=5s --start-period=10s CMD ["rti", "status", "--json"]
ENTRYPOINT ["rti"]
CMD ["serve"]
