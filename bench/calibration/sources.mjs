// Where the harmless texts come from. A held-out source is never calibrated on, only reported on.
// Debian's packages come at the versions that the machine's release has.
const names = (text) => text.trim().split(/\s+/);

export const CALIBRATION = {
  debian: names(`
    libpython3.11-stdlib python3-django python3-botocore python3-paramiko python3-celery ansible-core cloud-init
    perl-modules-5.36 libruby3.1 php-symfony-http-kernel wordpress golang-golang-x-crypto-dev
    golang-github-docker-docker-dev librust-tokio-dev linux-libc-dev libssl-dev tcllib vim-runtime zsh-common
    bash-completion manpages manpages-dev manpages-de manpages-zh git-man python3.11-doc apache2-doc libcurl4-doc
    debian-reference-en debian-reference-ja fail2ban logwatch fortunes fortunes-es devscripts munin-plugins-core
    python3-selenium python3-sqlalchemy python-flask-doc jargon-text debian-faq`),
  npm: names(`
    express@4.21.2 eslint@9.17.0 webpack@5.97.1 npm@10.9.2 openai@4.77.0 langchain@0.3.9 puppeteer-core@23.11.1
    cordova-android@13.0.0 node-gyp@11.0.0 serverless@3.40.0 @octokit/fixtures@22.0.6 shelljs@0.8.5
    @modelcontextprotocol/sdk@1.12.0 mongodb@6.12.0 pm2@5.4.3`),
};

export const HELD_OUT = {
  debian: names(`
    python3-twisted python3-requests ruby-actionpack php-twig golang-github-spf13-cobra-dev librust-hyper-dev
    libstdc++-12-dev lua-penlight postgresql-doc-15 sqlite3-doc manpages-fr maint-guide debhelper nginx-common
    logcheck-database libwww-perl python3-pip bash-doc`),
  npm: names(`
    fastify@5.2.0 axios@1.7.9 @anthropic-ai/sdk@0.33.1 stripe@17.5.0 @octokit/webhooks-examples@7.6.1
    cordova-ios@7.1.1 mocha@11.0.1 undici@7.2.0`),
};
