# Installs, builds and tests, as a new user does.
npm test -- ${UNDULA_TEST_REPORT:+--reporter=default --reporter=json "--outputFile.json=$UNDULA_TEST_REPORT"}
